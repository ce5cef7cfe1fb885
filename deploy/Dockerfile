# NOT RUN: this file has never been built by a Docker engine. See README.md beside it.
# From the repository's root: docker build -f deploy/Dockerfile -t anteroom .

# Debian, since Temporal's native core needs glibc.
FROM node:22-bookworm-slim AS base
WORKDIR /app

FROM base AS build
COPY . .
RUN node scripts/setup.js --no-tools

FROM base
ENV NODE_ENV=production ANTEROOM_DOCUMENTS_DIR=/data/documents
# Every other dependency is bundled in dist/.
COPY --from=build /app/node_modules/@temporalio/core-bridge/releases node_modules/@temporalio/core-bridge/releases
COPY package.json LICENSE ./
COPY bin bin
COPY baseline baseline
COPY --from=build /app/dist dist
RUN install -d -o node -g node -m 700 /data /data/documents && ln -s /app/bin/anteroom.js /usr/local/bin/anteroom
# The user `node`, by number, so that a cluster can tell that it is not root.
USER 1000:1000
WORKDIR /data
EXPOSE 8080
ENTRYPOINT ["anteroom"]
CMD ["api", "--host", "0.0.0.0"]
