"""Lets the pages link to files of the repository that are not part of the site."""

import logging
import re
from pathlib import Path

from mkdocs.structure.pages import Page

ROOT = Path(__file__).parents[1]
LINK_OUT_OF_THE_SITE = re.compile(r"\[([^\]]+)\]\(\.\./([^)#]+)[^)]*\)")


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    """Names the file in place of each such link. One that is missing fails a strict build."""

    def named(link: re.Match[str]) -> str:
        text, path = link.groups()
        if not (ROOT / path).exists():
            logging.getLogger("mkdocs.hooks").warning(
                "%s links to %s, which does not exist", page.file.src_uri, path
            )
        return text if text.strip("`") in path else f"{text} (`{path}`)"

    return LINK_OUT_OF_THE_SITE.sub(named, markdown)
