r"""Read, validate, repair, merge and convert SPDX documents of every version.

>>> import spdxkit
>>> document = spdxkit.loads("SPDXVersion: SPDX-2.3\nPackageName: zlib\nSPDXID: SPDXRef-zlib\n")
>>> [package.name for package in document.packages]
['zlib']
>>> document.validate().valid
False
"""

from . import _native
from ._document import Document, Repair, from_dict, load, loads
from ._elements import File, License, Package, Relationship
from ._errors import AmbiguousPackageError, Error, LossError, LossWarning, ReadError, SkippedWarning
from ._jobs import Merge, diff, merge, repair, validate, verification_code, verify
from ._reports import Change, Check, Diagnostic, Difference, Requirement, Validation, Verification

__version__: str = _native.VERSION

__all__ = [
    "AmbiguousPackageError",
    "Change",
    "Check",
    "Diagnostic",
    "Difference",
    "Document",
    "Error",
    "File",
    "License",
    "LossError",
    "LossWarning",
    "Merge",
    "Package",
    "ReadError",
    "Relationship",
    "Repair",
    "Requirement",
    "SkippedWarning",
    "Validation",
    "Verification",
    "diff",
    "from_dict",
    "load",
    "loads",
    "merge",
    "repair",
    "validate",
    "verification_code",
    "verify",
]

# Pickles and tracebacks then name `spdxkit.Document`, and not a private module that may be renamed.
for _name in __all__:
    globals()[_name].__module__ = __name__
