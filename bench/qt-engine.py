"""Times Qt's engine in process, as our-engine.js times ours. Reads a job (a JSON file) and prints seconds as JSON."""
import json
import os
import statistics
import sys
import time

from PyQt6.QtCore import QEventLoop, QUrl
from PyQt6.QtHelp import QHelpEngine
from PyQt6.QtWidgets import QApplication

with open(sys.argv[1]) as file:
    job = json.load(file)
application = QApplication([])
engine = QHelpEngine(os.path.join(job["folder"], "all.qhc"))
engine.setReadOnly(False)
engine.setupData()
for manual in job["manuals"]:
    assert engine.registerDocumentation(manual), engine.error()
application.processEvents()


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def each(items, work):
    def run():
        for item in items:
            assert work(item)
    return statistics.median(seconds(run) for _ in range(3)) / len(items)


def until(finished, start):
    loop = QEventLoop()
    finished.connect(loop.quit)
    start()
    loop.exec()
    finished.disconnect(loop.quit)


def first_hits(query):
    until(search.searchingFinished, lambda: search.search(query))
    return [hit.snippet() for hit in search.searchResults(0, min(10, search.searchResultCount()))]


result = {
    "first": seconds(lambda: engine.documentsForIdentifier(job["identifiers"][0])),
    "identifier": each(job["identifiers"], engine.documentsForIdentifier),
    "fileData": each([QUrl(url) for url in job["urls"]], engine.fileData),
}
search = engine.searchEngine()
result["index"] = seconds(lambda: until(search.indexingFinished, search.reindexDocumentation))
result["indexSize"] = os.path.getsize(os.path.join(job["folder"], ".all", "fts"))
result["queries"] = [statistics.median(seconds(lambda: first_hits(query)) for _ in range(5)) for query in job["queries"]]
print(json.dumps(result))
