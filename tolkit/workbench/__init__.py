"""The workbench: a form that takes a learner's own file to its report.

`job` does what all kinds of file share, and `kinds` has one class for each. `form`, `report` and
`upload` are the parts of `bench`.
"""
