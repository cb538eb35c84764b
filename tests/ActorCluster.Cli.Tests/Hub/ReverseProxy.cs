using System.Text.Json;
using ActorCluster.Server;

namespace ActorCluster.Cli.Tests;

/// <summary>A real nginx or Traefik that ends TLS before a node. Every limit and time-out is as it comes.</summary>
internal sealed class ReverseProxy : IDisposable
{
    private readonly TempFolder folder = new();
    private readonly int port = Loopback.FreePort();
    private readonly string program;
    private readonly string[] arguments;
    private ChildProcess process;

    public ReverseProxy(string name, Uri node, HttpsFiles tls)
    {
        // Debian keeps nginx off an ordinary user's PATH.
        program = File.Exists($"/usr/sbin/{name}") ? $"/usr/sbin/{name}" : Needs.Program(name);
        arguments = name == "nginx" ? Nginx(node, tls) : Traefik(node, tls);
        process = new ChildProcess(program, arguments);
    }

    public string Url => $"https://127.0.0.1:{port}";

    public string[] Requests => File.ReadAllLines(folder["access.log"]);

    /// <summary>Kills it, with all its connections.</summary>
    public void Restart()
    {
        process.Dispose();
        process = new ChildProcess(program, arguments);
    }

    public void Dispose()
    {
        process.Dispose();
        folder.Dispose();
    }

    private string[] Nginx(Uri node, HttpsFiles tls)
    {
        string[] spools = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"];
        string settings = folder.Write("nginx.conf", $$"""
            daemon off;
            master_process off;
            pid nginx.pid;
            events {}
            http {
              access_log access.log;
              {{string.Concat(spools.Select(spool => $"{spool}_temp_path {spool};"))}}
              server {
                listen 127.0.0.1:{{port}} ssl;
                ssl_certificate {{tls.CertificateFile}};
                ssl_certificate_key {{tls.KeyFile}};
                location / { proxy_pass http://{{node.Authority}}; }
              }
            }
            """);
        return ["-p", folder.Path, "-e", "stderr", "-c", settings];
    }

    private string[] Traefik(Uri node, HttpsFiles tls)
    {
        string routes = folder.Write("routes.yml", $$"""
            http:
              routers:
                hub: { rule: "PathPrefix(`/`)", service: hub, tls: {} }
              services:
                hub: { loadBalancer: { servers: [ { url: "{{node}}" } ] } }
            tls:
              stores:
                default:
                  defaultCertificate:
                    certFile: {{JsonSerializer.Serialize(tls.CertificateFile)}}
                    keyFile: {{JsonSerializer.Serialize(tls.KeyFile)}}
            """);
        return
        [
            "--global.checkNewVersion=false", "--global.sendAnonymousUsage=false", $"--entryPoints.tls.address=127.0.0.1:{port}",
            $"--providers.file.filename={routes}", $"--accessLog.filePath={folder["access.log"]}",
        ];
    }
}
