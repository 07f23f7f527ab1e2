url=${ICEBREAKER_URL:-http://127.0.0.1:7433}

# Find a favourite.
curl -sS -w '\n' "$url/v1/search" --get --data-urlencode 'q=toy story' --data 'limit=1'

# Ask for a page.
curl -sS -w '\n' "$url/v1/next" -H 'Content-Type: application/json' \
  -d '{"favourites": ["toy-story-1995"], "count": 4}'

# Predict, from all the answers so far.
curl -sS -w '\n' "$url/v1/recommend" -H 'Content-Type: application/json' \
  -d '{"favourites": ["toy-story-1995"], "like": ["back-to-the-future-1985"],
       "passed": ["the-matrix-1999", "the-sixth-sense-1999"], "top": 5}'
