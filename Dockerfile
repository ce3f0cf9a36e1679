FROM python:3.11-slim

COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt "/source[postgres]" \
    && useradd --system --uid 10001 --home-dir /data selector \
    && install -d -o selector /data

USER selector
WORKDIR /data
ENV ACTUATOR_DATABASE_URL=sqlite:////data/selector.db
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
    CMD ["python", "-c", "import urllib.request; urllib.request.urlopen('http://127.0.0.1:8000/healthz', timeout=4)"]
ENTRYPOINT ["actuator-selector"]
CMD ["serve", "--host", "0.0.0.0"]
