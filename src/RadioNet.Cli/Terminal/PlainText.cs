namespace RadioNet.Cli.Terminal;

internal static class PlainText
{
    /// <summary>Users' text without the control characters that a terminal would obey.</summary>
    public static string Of(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) && letter != '\n' ? '?' : letter));

    public static string OnOneLine(string text) => Of(text).Replace('\n', '?');
}
