# NOT RUN: see README.md beside this file.
# Temporal's dynamic configuration. Its defaults are kept.
{}
