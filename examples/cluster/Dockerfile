# An image of `botarmy serve`. This file has not been run: try it before you rely on it.
# From the root of the repository: docker build -f examples/cluster/Dockerfile -t botarmy .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY . .
RUN dotnet tool exec -y PowerShell@7.6.10 ./build.ps1 Build

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /source/artifacts/host /opt/botarmy
USER $APP_UID
EXPOSE 8124 11111
ENTRYPOINT ["/opt/botarmy/botarmy", "serve"]
