title: Bathtub
copyright: "2026"
only_build_toc_files: true

execute:
  # `bathtub book` runs the notebooks itself, in parallel, before Jupyter Book sees them.
  execute_notebooks: "off"

parse:
  myst_enable_extensions: [dollarmath]

html:
  home_page_in_navbar: true

sphinx:
  extra_extensions:
    - sphinx-mathjax-offline
    - bathtub.publishing.sphinx_extension
  config:
    myst_heading_anchors: 3
    nb_render_markdown_format: myst
    html_copy_source: false
    html_extra_path: [_extra]
    # Excerpts under search results are fetched, which a browser forbids for pages on a disk.
    html_show_search_summary: false
    html_context:
      default_mode: auto
    html_theme_options:
      use_download_button: false
      # Otherwise an empty bar heads every page, and takes over the button of a phone's menu.
      navbar_persistent: []
      logo:
        text: Bathtub
