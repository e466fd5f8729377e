format: jb-book
root: index
parts:
  - caption: Before you start
    chapters:
      - glob: primer*
  - caption: Part I. Foundations
    chapters:
      - glob: 0[1-4]-*
  - caption: Part II. Life laws and test data
    chapters:
      - glob: 0[5-7]-*
  - caption: Part III. Systems
    chapters:
      - glob: 0[89]-*
      - glob: 1[0-3]-*
  - caption: Part IV. Gradual failures
    chapters:
      - glob: 1[45]-*
  - caption: Part V. Models and changing conditions
    chapters:
      - glob: 1[6-9]-*
      - glob: 2[0-2]-*
  - caption: Appendices
    chapters:
      - glob: "[a-z]-*"
