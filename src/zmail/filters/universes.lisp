;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; A universe says which messages are tested. It is a buffer, the name of a buffer or file, a keyword, a symbol that
;;; DEFINE-UNIVERSE has defined, or a list that combines others with :UNION, :INTERSECTION or :NOT.

(defvar *universe-list* () "The names of the universes that have been defined.")

(defmacro define-universe (name ignore universe)
  "Define NAME to stand for UNIVERSE, which is not evaluated."
  `(progn (putprop ',name ',universe 'universe)
          (putprop ',name '(define-universe ,name () ,universe) 'universe-definition)
          (setq *universe-list* (append (remq ',name *universe-list*) (list ',name)))
          ',name))

(defconst *built-in-universes*
          '(:selected-buffer :rest-of-selected-buffer :beginning-of-selected-buffer :loaded-mail-files :all)
  "The universes that need no defining.")

(defun universe-msgs (universe)
  "A list of the messages in UNIVERSE."
  (selectq (if (listp universe) (car universe) universe)
    (:just-current-message (and *msg* (list *msg*)))
    (:selected-buffer (and *zmail-buffer* (send *zmail-buffer* :msg-list)))
    (:rest-of-selected-buffer (cdr (memq *msg* (universe-msgs :selected-buffer))))
    (:beginning-of-selected-buffer (loop for msg in (universe-msgs :selected-buffer) until (eq msg *msg*) collect msg))
    (:loaded-mail-files (loop for buffer in (file-zmail-buffers) append (send buffer :msg-list)))
    (:all (mapc #'find-mail-buffer (subset #'probef (unread-mail-pathnames)))
          (universe-msgs :loaded-mail-files))
    (:union (loop with seen = (make-hash-table :test 'eq)
                  for msg in (mapcan #'universe-msgs (cdr universe))
                  unless (gethash msg seen) collect (puthash msg msg seen)))
    (:intersection (loop with msgs = (universe-msgs (or (cadr universe) :loaded-mail-files))
                         for each in (cddr universe)
                         do (setq msgs (subset (membership-test (universe-msgs each)) msgs))
                         finally (return msgs)))
    (:not (subset-not (membership-test (universe-msgs (cons :union (cdr universe))))
                      (universe-msgs :loaded-mail-files)))
    (otherwise (cond ((symbolp universe)
                      (universe-msgs (or (get universe 'universe) (barf "There is no universe named ~A." universe))))
                     ((stringp universe)
                      (send (or (find-zmail-buffer universe) (find-mail-buffer (mail-pathname universe))) :msg-list))
                     ((typep universe 'zmail-buffer) (send universe :msg-list))
                     (t (barf "~S is no universe." universe))))))

(defun universe-name (universe)
  (cond ((eq universe :selected-buffer) (send *zmail-buffer* :name))
        ((symbolp universe) (alternative-name universe))
        (t (format nil "~A" universe))))

(defun built-in-universe-items ()
  (alternative-items *built-in-universes*
                     '("The messages of whichever buffer is selected." "Those after the selected message."
                       "Those before the selected message." "Those of every file that has been read in."
                       "Those of every file that ZMail knows of, reading it in if need be.")))

(defun buffer-universe-items ()
  (string-items (mapcar #'car (buffer-menu-items))))

(defun choose-universe (&optional label)
  "Let the user choose a universe, or define one."
  (let ((choice (zmail-menu-choose `(,@(built-in-universe-items) ,@(alternative-items *universe-list*)
                                     ,@(buffer-universe-items)
                                     ,(menu-action "New Universe" :new "Combine universes into a new one."))
                                   label)))
    (if (eq choice :new) (define-universe-by-mouse) choice)))
