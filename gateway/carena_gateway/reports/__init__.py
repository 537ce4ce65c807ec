"""Design booklets: chapters fill one neutral document, which is written out as HTML, PDF or XLSX."""
