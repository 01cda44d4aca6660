using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Ccfl.Boards.Input;
using Ccfl.Reports;

namespace Ccfl.Lab;

/// <summary>Paces a lab session, and serves its page to this computer's own browser and to no other page.</summary>
internal sealed class LabServer : IDisposable
{
    private const double SliceSeconds = 0.01, SweepEverySeconds = 0.06, MostLagSeconds = 0.25;

    // The scope's samples wait in memory until a slice ends.
    private const double SampledSliceSeconds = 0.002;
    private const int MostBodyBytes = 2048;

    private readonly HttpListener _listener = new();
    private readonly Func<LabSession> _start;
    private readonly string[] _origins;
    private readonly System.Collections.Concurrent.BlockingCollection<Action> _requests = [];
    private LabSession _session;
    private double _speed = 1, _achieved = 1;
    private bool _isPaused;

    /// <param name="port">Zero for any that is free.</param>
    public LabServer(Func<LabSession> start, int port)
    {
        _start = start;
        _session = start();
        try
        {
            using (var probe = new TcpListener(IPAddress.Loopback, port))
            {
                probe.Start();
                Origin = $"http://{probe.LocalEndpoint}";
            }

            _origins = [Origin, $"http://localhost:{new Uri(Origin).Port}"];
            Array.ForEach(_origins, origin => _listener.Prefixes.Add(origin + "/"));
            _listener.Start();
        }
        catch (Exception exception) when (exception is SocketException or HttpListenerException)
        {
            throw new IOException($"port {port} cannot be used. {exception.Message}");
        }
    }

    public string Origin { get; }

    /// <summary>All that touches the session happens on this thread, between slices of the run.</summary>
    public void Run(CancellationToken cancellation)
    {
        _ = AcceptAsync();
        var wall = Stopwatch.StartNew();
        double owed = 0, before = 0, sweptAt = 0, windowFrom = 0, windowDone = 0;
        while (!cancellation.IsCancellationRequested)
        {
            if (_requests.TryTake(
                out Action? request, owed > SampledSliceSeconds * _speed ? 0 : 4, CancellationToken.None))
            {
                request();
            }

            double now = wall.Elapsed.TotalSeconds;
            owed = _isPaused ? 0 : Math.Min(owed + ((now - before) * _speed), MostLagSeconds * _speed);
            before = now;
            Scope scope = _session.Scope;
            if (!scope.IsArmed && (scope.Settings.IsContinuous || now - sweptAt > SweepEverySeconds))
            {
                scope.Arm();
                sweptAt = now;
            }

            double slice = Math.Min(owed, scope.IsArmed ? SampledSliceSeconds : 4 * SliceSeconds * _speed);
            _session.Simulation.Advance(slice);
            scope.Collect();
            (owed, windowDone) = (owed - slice, windowDone + slice);
            if (now - windowFrom > 1)
                (_achieved, windowFrom, windowDone) = (windowDone / (now - windowFrom), now, 0);
        }
    }

    public void Dispose()
    {
        _listener.Close();
        _requests.Dispose();
    }

    private async Task AcceptAsync()
    {
        while (_listener.IsListening)
            _ = AnswerAsync(await _listener.GetContextAsync());
    }

    private async Task AnswerAsync(HttpListenerContext context)
    {
        HttpListenerRequest request = context.Request;
        using HttpListenerResponse response = context.Response;
        string asked = $"http://{request.Headers["Host"]}";
        bool isOurs = _origins.Contains(asked)
            && (request.Headers["Origin"] ?? asked) == asked
            && request.Headers["Sec-Fetch-Site"] is null or "none" or "same-origin";
        bool isSmallJson = request.ContentType?.StartsWith("application/json", StringComparison.Ordinal) == true
            && request.ContentLength64 is > 0 and <= MostBodyBytes;
        (int status, string type, string text) = (403, "text/plain", "The lab answers only its own page.");
        if (isOurs && (request.HttpMethod == "GET" || isSmallJson))
        {
            using var reader = new StreamReader(request.InputStream);
            string body = request.HttpMethod == "GET" ? "" : await reader.ReadToEndAsync();
            var answer =
                new TaskCompletionSource<(int, string, string)>(TaskCreationOptions.RunContinuationsAsynchronously);
            _requests.Add(() => answer.SetResult(Answer($"{request.HttpMethod} {request.Url!.AbsolutePath}", body)));
            (status, type, text) = await answer.Task;
        }

        byte[] bytes = Encoding.UTF8.GetBytes(text);
        (response.StatusCode, response.ContentType, response.ContentLength64) =
            (status, type + "; charset=utf-8", bytes.Length);
        response.Headers["Cache-Control"] = "no-store";
        response.Headers["X-Content-Type-Options"] = "nosniff";
        response.Headers["Content-Security-Policy"] = "default-src 'none'; script-src 'unsafe-inline'; "
            + "style-src 'unsafe-inline'; connect-src 'self'; img-src data:; frame-ancestors 'none'";
        await response.OutputStream.WriteAsync(bytes);
    }

    private (int Status, string Type, string Text) Answer(string route, string body)
    {
        try
        {
            return route switch
            {
                "GET /" => (200, "text/html", WebResources.Page(typeof(LabServer).Assembly, "lab.html")),
                "GET /board" => (200, "application/json", _session.Describe().ToJsonString()),
                "GET /state" => (200, "application/json", State().ToJsonString()),
                "GET /scenario.yaml" => (200, "application/yaml", _session.Save()),
                "POST /step" => Done(_session.Take),
                "POST /bench" => Done(Adjust),
                _ => (404, "text/plain", "There is no such page."),
            };
        }
        catch (Exception exception)
            when (exception is InputException or JsonException or InvalidOperationException or ArgumentException
                or FormatException)
        {
            return (400, "text/plain", exception.Message);
        }

        (int, string, string) Done(Action<JsonObject> act)
        {
            act(JsonNode.Parse(body) as JsonObject ?? throw new JsonException("The body must be an object."));
            return (200, "application/json", "{}");
        }
    }

    private JsonObject State()
    {
        JsonObject state = _session.Snapshot();
        (state["paused"], state["speed"], state["achieved"]) = (_isPaused, _speed, _achieved);
        return state;
    }

    // What changes the view and not the board.
    private void Adjust(JsonObject settings)
    {
        ScopeSettings scope = _session.Scope.Settings.With(settings, [.. _session.Scope.Names, .. Scope.Events]);
        (bool? restarts, bool? isPaused, double? speed) =
            ((bool?)settings["restart"], (bool?)settings["paused"], (double?)settings["speed"]);
        if (restarts == true)
            _session = _start();
        _isPaused = isPaused ?? _isPaused;
        _speed = Math.Clamp(speed ?? _speed, 1e-4, 1);

        // A pause must not throw a single shot away.
        if (settings.Any(setting => setting.Key is not ("paused" or "speed")))
            _session.Scope.Settings = scope;
    }
}
