"""The notebooks of the first release, whose copies came with no record of what was given out."""

# Each one's fingerprints, as app.copies takes them: of its cells, and of the whole file.
NOTEBOOKS = {
    "01-the-line-and-the-model": ("58ad51b8328231af", "fae0f6f3bd523f53"),
    "02-workers-and-the-hungarian-method": ("07efdbad48e63c94", "21de943bcab088d9"),
    "03-whale-moves": ("a9dde191df51c808", "ae21848c01bd0b13"),
    "04-from-whales-to-plans": ("a92650025365ef6b", "0c3a0cc2c22ae8e4"),
    "05-the-connector-case": ("079d4287003d7f43", "df75d52d41a35f66"),
    "06-pareto-trade-offs": ("8df9c1bfcdca5948", "21f7a23c1715e59b"),
    "07-how-good-is-the-answer": ("86fe8cf677c1d063", "de061a8c52c22f52"),
    "08-your-own-line": ("6b45fe4345aa1489", "4816712e2621fa9e"),
    "01-solutions": ("92a9ff49900d416d", "77e95569c98fd58d"),
    "02-solutions": ("ff6b911d76d85127", "41e84e154b252ef5"),
    "03-solutions": ("ac8a7df6bbbb7809", "73ace3e9c4eac9d9"),
    "04-solutions": ("323cb23ce54762e2", "53b891a65bdc7ece"),
    "05-solutions": ("f36a0eed4ae45264", "2e435e0b5bf807bf"),
    "06-solutions": ("b55f565438736ca3", "8737b06115a781e2"),
    "07-solutions": ("b764996515cb696a", "fbbb69d6597eb375"),
    "08-solutions": ("e27a8d275d487a11", "77b943d8b429ce8b"),
}
FINGERPRINTS = {fingerprint for pair in NOTEBOOKS.values() for fingerprint in pair}
