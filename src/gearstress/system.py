"""The system libraries that Gmsh and off-screen VTK need on Linux.

Standard library only: the set-up script loads this file before anything is installed.
"""

import ctypes
import shutil
import sys

_GMSH_LIBRARIES = (
    "libGLU.so.1 libGL.so.1 libXrender.so.1 libXcursor.so.1 libXft.so.2 libXinerama.so.1 "
    "libgomp.so.1"
)
OFF_SCREEN = "EGL or OSMesa"
_OFF_SCREEN_LIBRARIES = (("libOSMesa.so.8",), ("libEGL.so.1", "libEGL_mesa.so.0"))

_INSTALL_COMMANDS = {
    "apt-get": "apt-get update && apt-get install -y libglu1-mesa libgl1 libxrender1 libxcursor1 "
    "libxft2 libxinerama1 libgomp1 libegl1 libgl1-mesa-dri libosmesa6",
    "dnf": "dnf install -y mesa-libGLU mesa-libGL libXrender libXcursor libXft libXinerama "
    "libgomp mesa-libEGL mesa-dri-drivers",
    "zypper": "zypper install -y libGLU1 Mesa-libGL1 libXrender1 libXcursor1 libXft2 "
    "libXinerama1 libgomp1 Mesa-libEGL1 Mesa-dri",
    "pacman": "pacman -S --needed --noconfirm glu mesa libxrender libxcursor libxft libxinerama",
}


def missing_libraries() -> list[str]:
    if sys.platform != "linux":
        return []
    missing = [name for name in _GMSH_LIBRARIES.split() if not _loads(name)]
    if not any(all(map(_loads, names)) for names in _OFF_SCREEN_LIBRARIES):
        missing.append(OFF_SCREEN)
    return missing


def install_command() -> str | None:
    """The shell command, to be run as root, that installs them all."""
    return next((line for tool, line in _INSTALL_COMMANDS.items() if shutil.which(tool)), None)


def install_advice() -> str:
    if sys.platform != "linux":
        return "Install a graphics driver with OpenGL 3.2, or Mesa's software renderer."
    if command := install_command():
        return f"Install the system libraries with: sudo sh -c '{command}'"
    return f"Install Mesa (EGL or OSMesa) and the packages that provide {_GMSH_LIBRARIES}."


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True
