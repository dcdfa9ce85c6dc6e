r"""Read, validate, repair, merge and convert SPDX documents of every version.

>>> import spdxkit
>>> document = spdxkit.loads("SPDXVersion: SPDX-2.3\nPackageName: zlib\nSPDXID: SPDXRef-zlib\n")
>>> [package.name for package in document.packages]
['zlib']
>>> document.validate().valid
False
"""

from . import _native
from ._answers import (
    Hop,
    LicenseCheck,
    LicenseMatch,
    Notice,
    PackageChange,
    PackageDiff,
    PackageState,
    Reason,
    WordDifference,
)
from ._document import Document, Edit, Repair, from_dict, load, load_all, loads
from ._elements import File, License, Package, Relationship
from ._errors import (
    AmbiguousPackageError,
    Error,
    LossError,
    LossWarning,
    ReadError,
    SkippedWarning,
    VersionWarning,
)
from ._jobs import (
    Merge,
    check_licenses,
    convert,
    diff,
    diff_markdown,
    diff_packages,
    edit,
    match_license,
    merge,
    notice,
    repair,
    sarif,
    show,
    validate,
    validate_set,
    why,
)
from ._reports import Assessment, Change, Check, Diagnostic, Difference, Requirement, Validation, Verification
from ._software import attest, digest, verification_code, verify

__version__: str = _native.VERSION

__all__ = [
    "AmbiguousPackageError",
    "Assessment",
    "Change",
    "Check",
    "Diagnostic",
    "Difference",
    "Document",
    "Edit",
    "Error",
    "File",
    "Hop",
    "License",
    "LicenseCheck",
    "LicenseMatch",
    "LossError",
    "LossWarning",
    "Merge",
    "Notice",
    "Package",
    "PackageChange",
    "PackageDiff",
    "PackageState",
    "ReadError",
    "Reason",
    "Relationship",
    "Repair",
    "Requirement",
    "SkippedWarning",
    "Validation",
    "Verification",
    "VersionWarning",
    "WordDifference",
    "attest",
    "check_licenses",
    "convert",
    "diff",
    "diff_markdown",
    "diff_packages",
    "digest",
    "edit",
    "from_dict",
    "load",
    "load_all",
    "loads",
    "match_license",
    "merge",
    "notice",
    "repair",
    "sarif",
    "show",
    "validate",
    "validate_set",
    "verification_code",
    "verify",
    "why",
]

# Pickles and tracebacks then name `spdxkit.Document`, and not a private module that may be renamed.
for _name in __all__:
    globals()[_name].__module__ = __name__
