"""A recommender for `icebreaker compare`, in the standard library alone. docs/compare.md has the protocol.

    icebreaker compare Demo --predictor-command "python3 recommender.py"

It recommends what the fans of a newcomer's likes also like. Put your own model in the place of `Neighbours`.
"""

import heapq
import json
import math
import sys
from collections import Counter, defaultdict

PROTOCOL = 1
LIKES = {"like", "favourite"}
SEEN = LIKES | {"dislike", "neutral"}  # "unseen" and "passed" items may still be recommended.
NEIGHBOURS = 100


class Neighbours:
    """Item-to-item cosine similarity of likes, topped up with the most-liked items."""

    def __init__(self, ratings, neutral, candidates):
        """`ratings` holds a (user, item, rating) for each rating."""
        self.likes = defaultdict(list)
        self.fans = defaultdict(list)
        for user, item, rating in ratings:
            if rating > neutral:
                self.likes[user].append(item)
                self.fans[item].append(user)
        self.candidates = set(candidates)
        self.popular = sorted(candidates, key=lambda item: -len(self.fans[item]))
        self.nearest = {}

    def similar(self, item):
        if item not in self.nearest:
            shared = Counter()
            for fan in self.fans[item]:
                shared.update(self.likes[fan])
            cosines = [
                (count / math.sqrt(len(self.fans[item]) * len(self.fans[other])), other)
                for other, count in shared.items()
                if other != item and other in self.candidates
            ]
            self.nearest[item] = heapq.nlargest(NEIGHBOURS, cosines)
        return self.nearest[item]

    def recommend(self, answers, count):
        """The ids of `count` candidates, the best first."""
        scores = defaultdict(float)
        for answer in answers:
            if answer["response"] in LIKES:
                for cosine, other in self.similar(answer["item"]):
                    scores[other] += cosine
        seen = {answer["item"] for answer in answers if answer["response"] in SEEN}
        ranked = sorted(scores, key=scores.get, reverse=True) + self.popular[: count + len(seen)]
        return [item for item in dict.fromkeys(ranked) if item not in seen][:count]


def reply(message):
    # Standard output is for replies alone, so log to standard error.
    print(json.dumps(message), flush=True)


def main():
    ratings = []
    for line in sys.stdin:
        message = json.loads(line)
        if message["type"] == "start":
            if message["protocol"] != PROTOCOL:
                sys.exit(f"This program speaks protocol {PROTOCOL}, not {message['protocol']}.")
            start = message
        elif message["type"] == "ratings":
            ratings += [(message["user"], *rated) for rated in zip(message["items"], message["ratings"])]
        elif message["type"] == "train":
            model = Neighbours(ratings, start["neutral"], start["candidates"])
            reply({"protocol": PROTOCOL})
        elif message["type"] == "recommend":
            reply({"request": message["request"], "items": model.recommend(message["answers"], message["count"])})


if __name__ == "__main__":
    main()
