"""Rule books, one module each."""

from carena.models.structure.materials import RuleBook
from carena_structure.scantlings.rules import abs_hsc, dnv_2015, gerr, iso_12215
from carena_structure.scantlings.rules.book import Book

BOOKS: dict[RuleBook, Book] = {"abs_hsc": abs_hsc, "iso_12215_2008": iso_12215, "gerr": gerr, "dnv_2015": dnv_2015}
