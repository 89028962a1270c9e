"""The three classics that Malyshev and Pardalos cite, each with all its tolerances."""
