using BotArmy.Host.Demo.Albums;
using static System.Net.WebUtility;

namespace BotArmy.Host.Demo.Pages;

/// <summary>The markup of each page. Every text that came from a user is encoded.</summary>
internal static class Html
{
    public static IResult Login(string csrf) => Page("Log in", $"""
        <form method="post" action="/web/login">
          <input type="hidden" name="csrf" value="{csrf}">
          <label>User <input id="user" name="user" required autofocus></label>
          <label>Password <input id="password" name="password" type="password"></label>
          <button id="submit">Log in</button>
        </form>
        <p>Any user and password will do, except the password "wrong".</p>
        """);

    public static IResult Albums(string user, Album[] albums, string csrf) => Page($"Albums of {user}", $"""
        {List(albums.Select(album => $"""<a href="/web/albums/{album.Id}">{HtmlEncode(album.Name)}</a>"""))}
        <form method="post" action="/web/albums">
          <input type="hidden" name="csrf" value="{csrf}">
          <label>Name <input id="name" name="name" required></label>
          <button id="submit">Create album</button>
        </form>
        """);

    public static IResult Album(Album album, Photo[] photos, string csrf) => Page(album.Name, $"""
        {List(photos.Select(photo => HtmlEncode($"{photo.Caption} by {photo.Owner}, {photo.Size} bytes")))}
        <form method="post" action="/web/albums/{album.Id}/photos" enctype="multipart/form-data">
          <input type="hidden" name="csrf" value="{csrf}">
          <label>Caption <input id="caption" name="caption"></label>
          <label>File <input id="file" name="file" type="file"></label>
          <button id="submit">Post photo</button>
        </form>
        """);

    private static string List(IEnumerable<string> items) =>
        $"<ul>{string.Concat(items.Select(item => $"<li>{item}</li>").DefaultIfEmpty("<li>Nothing yet.</li>"))}</ul>";

    private static IResult Page(string title, string body) => Results.Text($"""
        <!doctype html>
        <html lang="en">
        <head>
        <meta name="viewport" content="width=device-width">
        <title>{HtmlEncode(title)}</title>
        <link rel="stylesheet" href="/static/site.css">
        <link rel="icon" href="/static/logo.svg">
        </head>
        <body>
        <header><a href="/web/albums"><img src="/static/logo.svg" alt=""> Practice albums</a></header>
        <h1>{HtmlEncode(title)}</h1>
        {body}
        </body>
        </html>
        """, "text/html; charset=utf-8");
}
