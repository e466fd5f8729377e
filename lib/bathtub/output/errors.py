"""The error whose message is all that a user needs to see."""


class UserError(ValueError):
    """A problem with a user's file, folder or option. The command line shows no traceback."""
