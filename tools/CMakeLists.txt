# Programs that make or check the project's own assets.
