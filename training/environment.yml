channels: [conda-forge]
dependencies:
  - python=3.11
  - pytorch-cpu=2.13.0
  - numpy=2.4.6
  - scipy=1.17.1
  - numba=0.68.0
  - pysoundfile=0.14.0
  - onnx=1.22.0
  - ruff=0.16.9
  - mypy=1.20.0
