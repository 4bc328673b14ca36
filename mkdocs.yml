site_name: dagboot
site_dir: build/site
strict: true
# So that the pages can be opened as files too.
use_directory_urls: false

theme:
  name: readthedocs
  # It would be fetched from another site.
  highlightjs: false

extra_css:
  - site.css

hooks:
  - docs/hooks.py
exclude_docs: |
  hooks.py
  __pycache__/

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          # From the sources, so that the site needs no compiled module.
          paths: [apps/python]
          options:
            allow_inspection: false
            inherited_members: true
            filters: ["!^_"]
            heading_level: 3
            members_order: source
            show_bases: false
            show_root_heading: true
            show_source: false

nav:
  - Home: index.md
  - Start:
      - installing.md
      - tutorial.md
  - Prepare your data:
      - data.md
      - gaps-and-subjects.md
      - structure.md
  - Find the network:
      - analyze.md
      - questions.md
      - hidden-causes.md
  - Ask a question:
      - outcome.md
      - effect.md
      - groups.md
  - Keep the results:
      - report.md
      - run-folder.md
  - Run it your way:
      - command-line.md
      - python.md
      - r.md
      - clusters.md
  - Methods:
      - learners.md
      - resampling.md
      - estimation.md
      - statistics.md
  - Test a method:
      - comparing.md
      - networks.md
      - own-learners.md
  - Measurements:
      - accuracy.md
      - performance.md
  - For programmers:
      - formats.md
      - python-reference.md
      - architecture.md
