"""What a shipyard's ERP sends and takes: catalogues in, bills and costs out."""
