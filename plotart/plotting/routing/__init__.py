"""The steps of `route`: doubled ink, trails, splices, retraces and order."""
