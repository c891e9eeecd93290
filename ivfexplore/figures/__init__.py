"""Results as drawings, charts and tables. No widgets."""
