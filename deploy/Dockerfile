FROM python:3.11-slim
COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt "/source[cad,otel]" && rm -r /source \
    && useradd --uid 10001 --create-home carena && install -d -o carena /data
USER 10001
ENV NUMBA_CACHE_DIR=/tmp/numba
ENTRYPOINT ["carena"]
