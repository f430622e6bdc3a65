"""The starter as a worker that has loaded numpy."""

import importlib
import runpy

importlib.import_module("numpy")
runpy.run_module("mine", run_name="__main__")
