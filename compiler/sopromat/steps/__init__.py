"""Steps that several kinds share: from a problem's tables, through the mechanics, to the worksheet."""
