"""What a finished drawing shows, read from its strokes and labels, and held against what the text prints."""
