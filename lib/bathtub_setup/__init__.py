"""What course.py does. It runs before anything is installed, so it uses the standard library only.

Every message is a literal of whole sentences, shown by `steps.say`. Read `environment` first.
"""

import os
import re
import signal
import subprocess
from pathlib import Path

from bathtub_setup.environment import COURSE_PINS, TEST_PINS, interpreter, set_up
from bathtub_setup.installing import utf8_mode
from bathtub_setup.russian import speak_russian, system_is_russian
from bathtub_setup.steps import SetupError, say

ROOT = Path(__file__).resolve().parents[2]


def _hand_over(command: list[str]) -> int:
    if os.name == "posix":
        os.execv(command[0], command)
    # Ctrl+C reaches the child too, and the child decides what it means.
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


def main(arguments: list[str]) -> int:
    testing = arguments[:1] == ["test"]
    asked = re.search(r"--language[ =](\w+)", " ".join(arguments))
    speak_russian(asked[1] == "ru" if asked else system_is_russian() and not testing)
    # A student who double-clicks cannot give an option. Later, the folder remembers its language.
    if not arguments and system_is_russian() and not Path("bathtub-work").exists():
        arguments = ["start", "--language", "ru"]
    elif arguments[:1] and arguments[0].startswith("--language"):
        arguments = ["start", *arguments]
    if os.name == "posix" and not str(ROOT).isascii():
        # Unlike an option, this reaches every Python that is started in turn.
        os.environ["PYTHONUTF8"] = utf8_mode(ROOT)
    try:
        set_up(ROOT, TEST_PINS if testing else COURSE_PINS)
    except SetupError as error:
        say(str(error))
        return 1
    except OSError as error:
        place, cause = error.filename or ROOT, error.strerror or error
        say(
            "Set-up could not use {place}: {cause}. "
            "Close any other window of the course, check that you may write to this folder, "
            "and run the same command again.",
            place=place,
            cause=cause,
        )
        return 1
    except KeyboardInterrupt:
        say("Set-up was interrupted. Run the same command to start it again.")
        return 130
    python = interpreter(ROOT)
    # JupyterLab's terminals then have `bathtub`, and its `python` is the course's.
    os.environ["PATH"] = os.pathsep.join([str(python.parent), os.environ.get("PATH", os.defpath)])
    if testing:
        os.chdir(ROOT)
        workers = f"--numprocesses={min(os.cpu_count() or 1, 4)}"
        return _hand_over([str(python), "-m", "pytest", workers, *arguments[1:]])
    return _hand_over([str(python), "-P", "-m", "bathtub", *(arguments or ["start"])])
