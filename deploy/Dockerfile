FROM python:3.11-slim
COPY . /source
# Compiled for any processor, as the image may run on another than it was built on.
ENV NUMBA_CPU_NAME=generic
RUN pip install --no-cache-dir --constraint /source/constraints.txt "/source[cad,otel]" && rm -r /source \
    && NUMBA_CACHE_DIR=/opt/kernels carena compile && chmod -R a+rX /opt/kernels \
    && useradd --uid 10001 --create-home carena && install -d -o carena /data
USER 10001
# numba reads its cache only from a folder that it can write to.
ENV NUMBA_CACHE_DIR=/tmp/numba
ENTRYPOINT ["sh", "-c", "mkdir -p /tmp/numba && cp -r /opt/kernels/. /tmp/numba && exec carena \"$@\"", "carena"]
