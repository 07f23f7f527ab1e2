"""One person's sign-up against `icebreaker serve`, in the standard library alone."""

import json
import os
import sys
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import Request, urlopen

URL = os.environ.get("ICEBREAKER_URL", "http://127.0.0.1:7433")
HEADERS = {"Content-Type": "application/json"}
if "ICEBREAKER_TOKEN" in os.environ:
    HEADERS["Authorization"] = "Bearer " + os.environ["ICEBREAKER_TOKEN"]


def items(path, body=None):
    data = None if body is None else json.dumps(body).encode()
    try:
        with urlopen(Request(URL + path, data, HEADERS), timeout=10) as response:
            reply = json.load(response)
    except HTTPError as refusal:
        sys.exit(json.load(refusal)["error"]["message"])
    for warning in reply.get("warnings", []):
        print(warning, file=sys.stderr)
    return reply["items"]


# The person names a favourite. With none, `opening` gives the model's opening list.
found = items("/v1/search?" + urlencode({"q": "toy story", "limit": 1}))
answers = {"favourites": [item["id"] for item in found], "like": [], "passed": []}

for _ in range(2):
    page = items("/v1/next", {**answers, "count": 20, "opening": True})
    for item in page:  # Show the page. This person picks the comedies.
        answers["like" if "Comedy" in item["genres"] else "passed"].append(item["id"])

for item in items("/v1/recommend", {**answers, "top": 5}):
    print(item["title"])
