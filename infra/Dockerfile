# One image for the API, the workers and the command. From the project's root:
#   docker build -f infra/Dockerfile -t calfarm .
ARG NODE_IMAGE=node:24-bookworm-slim

FROM ${NODE_IMAGE} AS build
# The bundle holds absolute paths, so it is made where it will run.
WORKDIR /opt/calfarm
ENV CALFARM_CACHE_DIR=/opt/calfarm/cache
COPY . .
RUN npm exec --yes -- "$(node -p "require('./package.json').packageManager")" install --prod --frozen-lockfile
# The first start makes the bundle, and the first run its code caches. Later ones only read them, so the file
# system can be read-only.
RUN node bin/calfarm.js init heston-price > /tmp/spec.yaml \
  && node bin/calfarm.js run /tmp/spec.yaml --out /tmp/out

FROM ${NODE_IMAGE}
# For studies in Python, name the packages that they import, with versions, so that every build has the same:
#   docker build -f infra/Dockerfile --build-arg PYTHON_PACKAGES="cloudpickle numpy==2.2.6 scipy==1.15.3" -t calfarm .
ARG PYTHON_PACKAGES=""
RUN if [ -n "$PYTHON_PACKAGES" ]; then \
    apt-get update \
    && apt-get install -y --no-install-recommends python3-venv \
    && rm -rf /var/lib/apt/lists/* \
    && python3 -m venv /opt/python \
    && /opt/python/bin/pip install --no-cache-dir $PYTHON_PACKAGES; \
  fi
# Process 1 ignores any signal that it has no handler for. tini takes that place and passes signals on.
RUN apt-get update \
  && apt-get install -y --no-install-recommends tini \
  && rm -rf /var/lib/apt/lists/* \
  && ln -s /opt/calfarm/bin/calfarm.js /usr/local/bin/calfarm
COPY --from=build /opt/calfarm /opt/calfarm
# On this address the API starts only with CALFARM_TOKEN or CALFARM_ALLOW_ANONYMOUS.
ENV NODE_ENV=production \
  CALFARM_CACHE_DIR=/opt/calfarm/cache \
  CALFARM_PYTHON=/opt/python/bin/python \
  CALFARM_HOST=0.0.0.0 \
  CALFARM_METRICS_HOST=0.0.0.0 \
  CALFARM_METRICS_PORT=9464
# The base image's user "node", by number so that Kubernetes can tell that it is not root.
USER 1000:1000
WORKDIR /home/node
EXPOSE 8080 9464
ENTRYPOINT ["tini", "--", "node", "/opt/calfarm/bin/calfarm.js"]
CMD ["--help"]
