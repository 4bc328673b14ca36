"""Names that would be markup, or break a parser, if they did not stay text."""

HOSTILE_NAMES = [
    "</script><script>window.hacked=1</script>",
    "<!--<script>",
    '<img src=x onerror="window.hacked=1">',
    "{{script}} &amp; \\N",
    "a\"b' -> ]}",
    "年齢 גיל",
]
