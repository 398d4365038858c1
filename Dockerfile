# Any base with Go 1.26 on the PATH and Debian 12 or later will do.
ARG BASE=golang:1.26.0-bookworm
FROM ${BASE}

ARG NB_USER=jovyan
ARG NB_UID=1000
ENV USER=${NB_USER} NB_UID=${NB_UID} HOME=/home/${NB_USER} SHELL=/bin/bash
# The home is the checkout, so Go's own folders are hidden ones, which ./... skips.
ENV GOPATH=${HOME}/.cache/go GOTOOLCHAIN=local \
    PATH=${HOME}/.lab/python/bin:${HOME}/.lab/bin:${PATH} \
    JUPYTER_DATA_DIR=${HOME}/.lab/jupyter/data SWAVE_CACHE=${HOME}/.lab/results

COPY docker/system.sh /tmp/system.sh
RUN bash /tmp/system.sh && rm /tmp/system.sh

COPY --chown=${NB_UID}:${NB_UID} . ${HOME}
USER ${NB_USER}
WORKDIR ${HOME}
RUN bash docker/user.sh

EXPOSE 8888
# Binder gives a command of its own. This one makes Jupyter print a token.
ENTRYPOINT ["tini", "-s", "--"]
CMD ["jupyter", "lab", "--ip=0.0.0.0", "--port=8888", "--no-browser"]
