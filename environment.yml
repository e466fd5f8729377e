# The course for conda and Binder. After creating it, run `bathtub start`.
name: bathtub
channels:
  - conda-forge
dependencies:
  # Binder's repo2docker takes the version only from `python=X.Y`.
  - python=3.12
  - pip
  - pip:
      - --prefer-binary
      - babel>=2.16
      - beautifulsoup4>=4.13
      - ipykernel>=6.29
      - ipywidgets>=8.1
      - jinja2>=3.1
      - jupyter-book>=1.0.4,<2
      - jupyterlab>=4.4
      - jupyterlab-language-pack-ru-RU>=4.4
      - jupytext>=1.17
      - latex2mathml>=3.77
      - markdown-it-py>=3
      - matplotlib>=3.10
      - mdit-py-plugins>=0.4
      - nbclient>=0.10
      - nbformat>=5.10
      - numpy>=2.1
      - openpyxl>=3.1
      - pillow>=11
      - psutil>=6
      - pypdf>=5
      - python-calamine>=0.3; python_version < '3.15' or sys_platform != 'win32' or platform_machine != 'ARM64'
      - pyyaml>=6
      - scipy>=1.15
      - sphinx-mathjax-offline>=0.0.2
      - tqdm>=4.66
      - .
