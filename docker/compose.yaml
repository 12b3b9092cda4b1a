---
# From the top of the checkout: docker compose -f docker/compose.yaml up --build
name: rolandic
services:
  rolandic:
    build:
      context: ..
      dockerfile: docker/Dockerfile
    image: rolandic
    pull_policy: build
    # LSL finds streams by broadcast, which does not cross a bridged network.
    network_mode: host
    # Reaps the training processes of a server that is process 1.
    init: true
    restart: unless-stopped
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    volumes:
      - data:/data
volumes:
  data:
