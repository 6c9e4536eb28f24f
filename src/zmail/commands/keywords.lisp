;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; Giving messages keywords.

(defvar *new-keywords* () "Keywords that the user has made up in this session.")
(defvar *last-keyword-change* nil "The keywords last turned on, and those last turned off, as a list.")

(defun known-keywords ()
  "The keywords of every message and file, in alphabetical order."
  (let ((keywords (copylist *new-keywords*)))
    (flet ((note (keyword) (or (member keyword keywords) (push keyword keywords))))
      (mapc #'note (loop for (nil . associated) in *filter-keywords-alist* append associated))
      (dolist (buffer (file-zmail-buffers))
        (mapc #'note (buffer-keywords buffer))
        (dolist (msg (send buffer :msg-list))
          (mapc #'note (msg-keywords msg)))))
    (sort keywords #'string-lessp)))

(defun read-new-keyword ()
  "Ask for a keyword, which menus offer from then on."
  (let ((keyword (string-trim " " (typein-line-readline "New keyword:"))))
    (and (or (equal keyword "") (string-search-set ",{}" keyword))
         (barf "A keyword cannot be empty, or have a comma or a brace in it."))
    (or (member keyword *new-keywords*) (push keyword *new-keywords*))
    keyword))

(defun choose-keywords (chosen &optional (new-label "New"))
  "Let the user turn keywords on and off, starting from CHOSEN, and return those that are on."
  (choose-several "Keywords" #'(lambda () (string-items (known-keywords))) chosen new-label #'read-new-keyword))

(defun keywords-lacking (keywords others)
  (subset-not #'(lambda (keyword) (member keyword others)) keywords))

(defun change-keywords (msgs on off)
  "Give MSGS the keywords in the list ON, and take away those in the list OFF."
  (dolist (msg msgs)
    (msg-put msg 'keywords (append (keywords-lacking (msg-keywords msg) off)
                                   (keywords-lacking on (msg-keywords msg))))))

(define-zmail-command com-zmail-keywords "Give this message the keywords of the filters that it fits.
With an argument, or by the right button, choose its keywords from a menu." (:msg (:keys #/K))
  (cond ((and (memq *zmail-command-button* '(:kbd :middle)) (not *numeric-arg-p*))
         (or *filter-keywords-alist* (typein-line "No filter has keywords. 1 K chooses this message's from a menu."))
         (dolist (msg (command-msgs))
           (loop for (filter . keywords) in *filter-keywords-alist*
                 when (msg-fits-filter-p msg filter) do (change-keywords (list msg) keywords ()))))
        (t (unless (and *last-keyword-change* (eq *zmail-command-button* :left))
             (let* ((old (and (= (length (command-msgs)) 1) (msg-keywords (car (command-msgs)))))
                    (new (choose-keywords old)))
               (setq *last-keyword-change* (list (keywords-lacking new old) (keywords-lacking old new)))))
           (apply #'change-keywords (command-msgs) *last-keyword-change*))))
