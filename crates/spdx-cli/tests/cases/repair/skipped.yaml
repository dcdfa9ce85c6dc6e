spdxVersion: SPDX-2.3
notes:
  first: [one, 2]
  second: {deep: three}
