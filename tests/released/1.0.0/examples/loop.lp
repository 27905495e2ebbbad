% No stable model: the lights must be on, and all that could cause it is a circle.
power :- generator.
generator :- power.
lights :- power.
:- not lights.

%! explain => NO STABLE MODEL
%! explain --model 'power generator lights' => NOT MINIMAL
