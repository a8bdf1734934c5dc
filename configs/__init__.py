"""The shipped block systems, blocks, example station pairs and scenarios. YAML only."""
