# A static, non-root image with nothing in it but the binary and root certificates.
ARG GO_IMAGE=golang:1.26
# BINARY=prebuilt takes bin/chargesim and bin/ca-certificates.crt instead of compiling.
ARG BINARY=source

FROM ${GO_IMAGE} AS source
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
RUN CGO_ENABLED=0 go build -ldflags '-s -w' -o /out/chargesim ./cmd/chargesim && \
    cp /etc/ssl/certs/ca-certificates.crt /out/

FROM scratch AS prebuilt
COPY bin/chargesim bin/ca-certificates.crt /out/

FROM ${BINARY} AS binary

FROM scratch
LABEL org.opencontainers.image.title=chargesim \
      org.opencontainers.image.description="City-scale electric-vehicle charging simulator" \
      org.opencontainers.image.licenses=Apache-2.0
COPY --from=binary /out/chargesim /chargesim
COPY --from=binary /out/ca-certificates.crt /etc/ssl/certs/ca-certificates.crt
USER 65532:65532
ENTRYPOINT ["/chargesim"]
