"""Runs of kind `brief` and `fix`. Their optimiser is loaded on first use, as a gateway may never need it."""

import asyncio
from pkgutil import resolve_name

from carena.models.design import Brief, Fix
from carena.models.outcome import DesignOutcome
from carena.operations.operation import Call
from carena_gateway.runs.spiral import Progress


async def run_brief(brief: Brief, call: Call, progress: Progress) -> DesignOutcome:
    search = await asyncio.to_thread(resolve_name, "carena_gateway.search.brief_search:search_brief")
    return await search(brief, call, progress)


async def run_fix(fix: Fix, call: Call, progress: Progress) -> DesignOutcome:
    search = await asyncio.to_thread(resolve_name, "carena_gateway.search.fix_search:search_fix")
    return await search(fix, call, progress)
