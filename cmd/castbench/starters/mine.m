function mine()
% A castbench worker for MATLAB or Octave: put your own broadcast algorithm into schedule.
% castbench starts this program once, and sends it a line of JSON for each run.
% Nodes are numbers from 0 there, and from 1 here. Print anything else with fprintf(2, ...).
    say(struct('ready', true));
    line = readLine();
    while ~isempty(line)
        request = jsondecode(line);
        if strcmp(request.problem, 'mlbs')
            say(struct('unsupported', 'it schedules only broadcasts'));
        elseif isfield(request, 'sinr')
            say(struct('unsupported', 'it does not sum interference'));
        else
            say(struct('slots', {schedule(request)}));
        end
        line = readLine();
    end
end

function slots = schedule(request)
% In each slot, let those send first that reach the most new nodes.
    n = numel(request.network.nodes);
    reaches = toMatrix(request.reaches, n, n); % reaches(v, u): v can hear u
    jams = toMatrix(request.jams, n, n);       % jams(v, u): v hears no other while u sends
    awake = true(1, n);                        % awake(phase, v)
    if isfield(request, 'period')
        awake = full(toMatrix(request.wake, request.period, n));
        awake(:, ~any(awake, 1)) = true;
    end
    noise = 0;
    if isfield(request.params, 'noise'), noise = request.params.noise; end
    rng(request.seed);
    informed = (1:n)' == request.source + 1;
    slots = {};
    while ~all(informed)
        listening = ~informed & awake(mod(numel(slots), size(awake, 1)) + 1, :)';
        gain = double(listening') * reaches .* informed';
        [~, order] = sort(noise * rand(1, n) - gain);
        senders = [];
        receivers = false(n, 1);
        jammed = false(n, 1);
        for u = order(gain(order) > 0)
            new = reaches(:, u) & listening;
            if ~any(new & jammed) && ~any(jams(:, u) & receivers)
                senders(end + 1) = u - 1;
                receivers = receivers | new;
                jammed = jammed | jams(:, u);
            end
        end
        informed = full(informed | receivers);
        slots{end + 1} = senders; % It is empty if all who could hear are asleep.
    end
end

function matrix = toMatrix(lists, rows, columns)
% Marks the numbers of each list in a column. jsondecode joins lists of one length into an array.
    if ~iscell(lists), lists = num2cell(lists, 2); end
    matrix = logical(sparse(rows, columns));
    for column = 1:numel(lists)
        matrix(lists{column}(~isnan(lists{column})) + 1, column) = true;
    end
end

function say(answer)
    fprintf('%s\n', jsonencode(answer));
    if exist('OCTAVE_VERSION', 'builtin'), fflush(stdout); end
end

function line = readLine()
% Returns the next line of the standard input, or '' at its end.
    persistent reader
    if exist('OCTAVE_VERSION', 'builtin')
        try line = input('', 's'); catch, line = ''; end
    else
        if isempty(reader)
            reader = java.io.BufferedReader(java.io.InputStreamReader(java.lang.System.in, 'UTF-8'));
        end
        line = char(reader.readLine());
    end
end
