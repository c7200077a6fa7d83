"""One module or folder for each artwork: settings in, Drawing out."""
