- id: mtoc
  name: Update the tables of contents
  entry: mtoc update
  language: rust
  types: [markdown]

- id: mtoc-check
  name: Check the tables of contents
  entry: mtoc update --check
  language: rust
  types: [markdown]
