"""A form that takes a learner's own file to its report. `kinds` has a class for each kind."""
