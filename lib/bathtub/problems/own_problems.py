"""Problems that an instructor writes in a file of their own."""

import sys
import traceback
import types
from functools import cache

from bathtub.output.errors import UserError
from bathtub.output.language import say
from bathtub.problems.problem import Problem

_FILE_NAME = "<own problems>"


@cache
def load_problems(source: str) -> dict[str, Problem]:
    """The problems that this Python source declares. It is run, so it must be trusted."""
    module = types.ModuleType(f"bathtub_own_problems_{abs(hash(source))}")
    # A dataclass looks its module up by name.
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, _FILE_NAME, "exec"), vars(module))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)
        lines = [frame.lineno for frame in frames if frame.filename == _FILE_NAME]
        line = lines[-1] if lines else getattr(error, "lineno", 1)
        raise UserError(
            say(
                "The file of problems fails at line {line} with {name}: {error}",
                line=line,
                name=type(error).__name__,
                error=error,
            )
        ) from None
    found = [value for value in vars(module).values() if isinstance(value, Problem)]
    if not found:
        raise UserError(
            say("The file of problems declares none. Decorate a function with @problem.")
        )
    if len({problem.id for problem in found}) < len(found):
        raise UserError(say("Two problems in the file of problems have the same id."))
    return {problem.id: problem for problem in found}
