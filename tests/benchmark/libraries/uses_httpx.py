import httpx

with httpx.Client(base_url="https://example.org", timeout=5.0) as client:
    response = client.get("/orders", params={"page": 2})
    reveal_type(response.status_code)
    reveal_type(response.headers["etag"])
    client.post("/orders", follow_redirects="yes")  # planted
