"""Write your copy of the notebooks and open it in JupyterLab."""

import argparse
import json
import os
import signal
import subprocess
import sys
import time
from contextlib import closing
from importlib.util import find_spec
from pathlib import Path

from bathtub.output.errors import UserError
from bathtub.output.files import write_whole
from bathtub.output.language import language, say, use_language

DEFAULT_FOLDER = Path("bathtub-work")
_CONTENTS = "book/index.ipynb"
_LOG = ".bathtub-jupyterlab.log"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "folder",
        nargs="?",
        type=Path,
        default=DEFAULT_FOLDER,
        help=say("Where your notebooks are kept. The default is %(default)s."),
    )
    parser.add_argument("--no-launch", action="store_true", help=say("Only write the notebooks."))


def _russian_settings(folder: Path) -> Path:
    """Defaults for this folder's JupyterLab alone. The user's own settings still outrank them."""
    overrides = {
        "@jupyterlab/translation-extension:plugin": {"locale": "ru_RU"},
        "@jupyterlab/apputils-extension:notification": {"fetchNews": "false"},
    }
    settings = folder.resolve() / ".bathtub-jupyterlab"
    write_whole(settings / "overrides.json", json.dumps(overrides))
    return settings


def lab_command(folder: Path) -> list[str]:
    command = [
        *(sys.executable, "-m", "jupyterlab"),
        f"--ServerApp.root_dir={folder.resolve()}",
        "--ServerApp.ip=127.0.0.1",
        f"--LabApp.default_url=/lab/tree/{_CONTENTS}",
        # Without these, JupyterLab looks for news and updates on the internet.
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    if language() == "ru":
        command.append(f"--LabApp.app_settings_dir={_russian_settings(folder)}")
    # Jupyter refuses to run as root unless told to, and containers often have no other user.
    return command + (["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else [])


def _address(folder: Path) -> str | None:
    """Where a JupyterLab on this computer is now serving the folder, if one is."""
    import http.client

    from jupyter_core.paths import jupyter_runtime_dir

    for path in Path(jupyter_runtime_dir()).glob("jpserver-*.json"):
        try:
            server = json.loads(path.read_bytes())
            if Path(server["root_dir"]) != folder.resolve() or server["hostname"] != "127.0.0.1":
                continue
            # A server that was killed leaves its file, and another may have taken its port.
            token = f"?token={server['token']}"
            kind = http.client.HTTPSConnection if server["secure"] else http.client.HTTPConnection
            with closing(kind("127.0.0.1", server["port"], timeout=5)) as connection:
                connection.request("GET", f"{server['base_url']}api/status{token}")
                if connection.getresponse().status == 200:
                    return f"{server['url']}lab/tree/{_CONTENTS}{token}"
        except (OSError, ValueError, KeyError, http.client.HTTPException):
            continue
    return None


def _serve(folder: Path) -> None:
    """Run JupyterLab until it is stopped, keeping its log out of sight unless it fails."""
    print(say("JupyterLab is starting. Keep this window open, and press Ctrl+C in it to stop."))
    log = folder.resolve() / _LOG
    # Otherwise a kernel named python3 from another installation can stand in for this one.
    environment = os.environ | {"JUPYTER_PREFER_ENV_PATH": "1"}
    stops = []
    with (
        # The log shows the server's token, so only its owner may read it.
        open(log, "wb", opener=lambda path, flags: os.open(path, flags, 0o600)) as file,
        subprocess.Popen(
            lab_command(folder), env=environment, stdin=subprocess.DEVNULL, stdout=file, stderr=file
        ) as lab,
    ):

        def stop(number: int, _: object) -> None:
            stops.append(number)
            # On Windows this would kill it outright, and Ctrl+C has reached it anyway.
            if os.name == "posix":
                lab.terminate()

        signal.signal(signal.SIGINT, stop)
        signal.signal(signal.SIGTERM, stop)
        while lab.poll() is None:
            if address := _address(folder):
                print(
                    say(
                        "If no browser opens, copy this address into one: {address}",
                        address=address,
                    )
                )
                break
            time.sleep(0.2)
    if lab.returncode and not stops:
        ending = "\n".join(log.read_text("utf-8", "replace").splitlines()[-10:])
        print(ending, file=sys.stderr)
        raise UserError(say("JupyterLab stopped with an error. The details are in {log}.", log=log))
    print(say("JupyterLab has stopped."))


def _use_the_hub(folder: Path) -> None:
    """JupyterHub and Binder already run a server, and a browser could not reach a second one."""
    contents = folder / _CONTENTS
    print(
        say(
            "JupyterLab is already running here. In its file browser, open {contents}.",
            contents=contents,
        )
    )
    # The hub's own Python has this package. Any other must be offered as a kernel.
    if not find_spec("jupyterhub"):
        from bathtub.publishing.kernels import offer_kernel

        offer_kernel()
        print(say("Reload the page. In each notebook, choose Kernel > Change Kernel > Bathtub."))


def run(options: argparse.Namespace) -> int:
    from bathtub.publishing.workspace import language_of_workspace, write_workspace

    use_language(options.language or language_of_workspace(options.folder))
    report = write_workspace(options.folder)
    print(say("Your notebooks are in {path}.", path=options.folder.resolve()))
    for changed, newer in report.newer_editions.items():
        print(
            say(
                "Your {name} is kept as it is. The course's current version is {newer}.",
                name=changed.name,
                newer=newer,
            )
        )
    if options.no_launch:
        return 0
    if "JUPYTERHUB_SERVICE_PREFIX" in os.environ:
        _use_the_hub(options.folder)
    elif address := _address(options.folder):
        import webbrowser

        # Two servers on one folder could save over each other's work.
        print(say("JupyterLab is already running for this folder, at {address}", address=address))
        webbrowser.open(address)
    else:
        _serve(options.folder)
    return 0
