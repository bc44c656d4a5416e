def rules(tally):
    return {fault.rule for fault in tally.faults}


def version(text, right):
    """A text has ‹wrong|right› where its two versions differ."""
    head, _, rest = text.partition("‹")
    choice, _, tail = rest.partition("›")
    return head + choice.split("|")[right] + version(tail, right) if rest else text
